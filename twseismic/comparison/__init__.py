"""`compare`: one building under several editions, and why its force changed."""
