"""The pages' markup. None of it imports Dash, so an export can use it too."""
