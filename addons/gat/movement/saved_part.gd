# Built from src/movement/saved_part.ts. Edit the source and run "npm run build".
@tool
## A share of a moving crowd's saved state that is kept outside the core and the navigator, such as paths to nodes.
extends RefCounted

## Plain values only, with no objects.
func write() -> Array:
	return []

## Whether `restore` can take it, for a crowd of `count` instances. It may hold anything, and nothing may change.
func accepts(_saved: Array, _count: int) -> bool:
	return true

## Takes an empty array for a state that has no such part. The crowd may have no navigation yet.
func restore(_saved: Array) -> void:
	pass
