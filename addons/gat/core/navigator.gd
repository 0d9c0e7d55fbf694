# Built from src/core/navigator.ts. Edit the source and run "npm run build".
@tool
## Moves the instances of all crowds that share a navigation. Its calls are those of the chain of base classes in `navigator`.
extends "res://addons/gat/core/navigator/state_calls.gd"

const _StateCalls = preload("res://addons/gat/core/navigator/state_calls.gd")

