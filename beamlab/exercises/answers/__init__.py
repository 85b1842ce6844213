"""Reading and comparing what students type."""
