"""The rendezvous processors, and the displays and transfers that they share."""
