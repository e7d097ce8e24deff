"""A text's tree written as HTML, with each formula in ⟨ ⟩, so that a test can state it briefly."""


def shown(nodes):
    return "".join(_shown(node) for node in nodes)


def _shown(node):
    if node.kind == "text":
        return node.text
    if node.kind == "formula":
        return f"⟨{node.text}⟩"
    if node.kind == "display":
        return f"⟪{node.text}⟫"
    start = "" if node.start == 1 else str(node.start)
    numbering = "" if node.numbering == "1" else node.numbering
    opening = " ".join(filter(None, [node.kind, node.address, numbering, start]))
    return f"<{opening}>{node.text}{shown(node.children)}</{node.kind}>"
