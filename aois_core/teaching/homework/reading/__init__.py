"""Reading what students type. Whatever is not recognised for certain raises AoisError, and is never marked."""
