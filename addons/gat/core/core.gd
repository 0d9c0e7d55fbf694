# Built from src/core/core.ts. Edit the source and run "npm run build".
@tool
## All that a crowd does for each instance. Its calls are those of the chain of base classes in `entry`.
extends "res://addons/gat/core/entry/saved_calls.gd"

const _SavedCalls = preload("res://addons/gat/core/entry/saved_calls.gd")

