"""All that is about the one paper: its appendix lemma, Table I, and the audit."""
