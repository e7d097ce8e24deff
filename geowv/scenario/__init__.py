"""What a visitor has set: each parameter's declaration, typed numbers, and the link."""
