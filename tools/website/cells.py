"""Find a page's code cells by their kind, once Sphinx has made them into nodes."""

from docutils import nodes

from runs.kinds import Kind, kind_by_tags


def kind_of_node(node: nodes.Node) -> Kind | None:
    """``None`` for anything but a code cell."""
    if not isinstance(node, nodes.container) or node.get("nb_element") != "cell_code":
        return None
    return kind_by_tags(node["cell_metadata"].get("tags", ()))


def cells_in(root: nodes.Element, *kinds: Kind) -> list[nodes.container]:
    boxes = root.findall(nodes.container)
    return [box for box in boxes if kind_of_node(box) in kinds]


def with_class(root: nodes.Element, name: str) -> list[nodes.container]:
    return [node for node in root.findall(nodes.container) if name in node["classes"]]


def html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")
