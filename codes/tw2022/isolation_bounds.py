"""9.1.8: the isolated building once more, with its isolators' properties at their lower and upper bounds."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Supposing, Text

_LOWER, _UPPER = "1 - isolator_variation", "1 + isolator_variation"


# fmt: off
def _at_bound(name: str, result: str, factor: str) -> Provision:
    """A bilinear loop is scaled as a whole. Otherwise the effective stiffness and the damping both are."""
    def scaled(*properties: str) -> dict[str, str]:
        return {each: f"({factor}) * {each}" for each in (*properties, "F_activation")}

    return Provision(name, clause="9.1.8", commentary=True, evidence="derived", cases=[
        Case(Supposing(result, Dy="Dy", **scaled("Qd", "Kd")),            when="bilinear_isolators"),
        Case(Supposing(result, **scaled("KeD", "KeM", "xi_eD", "xi_eM")), when="not bilinear_isolators"),
    ])


def _of_a_force(name: str) -> list[Provision]:
    """Stiffer isolators mostly pass more force. On the spectrum's plateau, those with less damping do."""
    return [
        _at_bound(f"{name}_lower", name, _LOWER),
        _at_bound(f"{name}_upper", name, _UPPER),
        Provision(f"{name}_bound", f"max({name}_lower, {name}_upper)", clause="9.1.8", commentary=True,
                  evidence="derived"),
    ]


DECLARATIONS: list[Declaration] = [
    Provision("isolator_variation", cases=[Case("0.15")], clause="9.1.8", commentary=True, evidence="official"),
    *(_at_bound(f"{name}_bound", name, _LOWER) for name in ("DD", "DM", "DTD", "DTM")),
    *_of_a_force("Vb"),
    *_of_a_force("VS"),
    Check("forces_within_bounds", clause="9.1.8", on="VS", when="VS_bound > VS", then=Note("limit", Text(
        "VS is {VS} with the isolators as given. Within the bounds on their properties that 9.1.8 asks for, it "
        "reaches {VS_bound}.",
        "隔震元件採標稱性質時 VS 為 {VS}；依 9.1.8 節考量變異性之上下限，可達 {VS_bound}。",
    ), unsafe=True)),
    Check("displacement_within_bounds", clause="9.1.8", on="DTM", when="DTM_bound > DTM", then=Note("limit", Text(
        "DTM is {DTM} with the isolators as given. At the lower bound of their properties (9.1.8) it is {DTM_bound}.",
        "隔震元件採標稱性質時 DTM 為 {DTM}；依 9.1.8 節取其性質之下限則為 {DTM_bound}。",
    ), unsafe=True)),
]
