"""How a user's inputs reach the law. All editions share it."""
