"""Class lists, as learning management systems (LMSs) export them and as people type them."""
