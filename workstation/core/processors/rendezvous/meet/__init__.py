"""MEET: first guesses for the rendezvous processors, and the choice among their plans."""
