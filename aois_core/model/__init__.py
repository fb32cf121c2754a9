"""What the problem is made of: intervals, instances, the held set and an algorithm's coins."""
