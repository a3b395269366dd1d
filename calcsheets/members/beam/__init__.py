"""What every design code shares in checking a beam. Symbols here are the Eurocode's."""
