"""What a class did: hand-ins and returned answers, marked and shown to the lecturer."""
