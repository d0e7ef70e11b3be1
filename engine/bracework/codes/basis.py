"""What a design's basis says about its loads."""

from bracework.codes.member import DesignMethod
from bracework.inputs import Design


class DesignWithBasis(Design):
    basis: str

    @property
    def method(self) -> DesignMethod:
        return "ASD" if self.basis == "aisc-asd" else "LRFD"

    @property
    def load_factor(self) -> float:
        """α of AISC 360 Chapter C: stability is judged at this multiple of the load."""
        return 1.6 if self.method == "ASD" else 1.0
