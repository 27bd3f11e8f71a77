"""What the checker makes of a claim."""

from dataclasses import dataclass
from typing import Any

from exactembed.certificate.answers import Answer
from exactembed.certificate.explain.summary import summary_fields, with_summary
from exactembed.typeset.document import Document, Heading, Prose, say
from exactembed.typeset.report import Report

__all__ = ["Judgement"]

_MEANINGS = {
    "embeddable": "The positions are a uniform embedding: every pair meets Definition 1.",
    "not-embeddable": "The cycles prove that no uniform embedding exists.",
    "not-embeddable-at-thresholds": "The cycle proves that no embedding has these thresholds.",
    "not-robinsonian": "The triple proves that no order is Robinson, so no embedding exists.",
}


@dataclass(frozen=True)
class Judgement(Report):
    """A claim, and the reason why it fails, if it does. It is true only if the claim is valid."""

    claim: Answer
    reason: str | None

    @property
    def valid(self) -> bool:
        """Whether the claim proves its verdict."""
        return self.reason is None

    def __bool__(self) -> bool:
        return self.valid

    def to_dict(self) -> dict[str, Any]:
        result = {"valid": self.valid, "claim": self.claim.verdict, "reason": self.reason}
        return result | summary_fields(self.claim.matrix)

    def document(self, full: bool = True) -> Document:
        if self.reason is None:
            verdict, why = Heading(("Valid.",), "yes"), say(_MEANINGS[self.claim.verdict])
        else:
            verdict = Heading(("Invalid.",), "no")
            why = say("The claim fails, since {}.", Prose(self.reason))
        return with_summary([verdict, why], self.claim.matrix)
