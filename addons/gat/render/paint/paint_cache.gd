# Built from src/render/paint/paint_cache.ts. Edit the source and run "npm run build".
@tool
## What is made from textures takes a while, so all crowds share it for as long as any of them holds it.
extends RefCounted

static var _entries: Dictionary = Dictionary()

## `key` starts with a name for the kind, and holds objects only by their ids.
static func find_or_create(key: Array, create: Callable) -> RefCounted:
	var entries: Dictionary = _entries
	var found = ((entries.get(key)).get_ref() if entries.has(key) else null)
	if found != null:
		return found
	for old in entries.keys():
		if (entries.get(old)).get_ref() == null:
			entries.erase(old)
	var created: RefCounted = create.call()
	entries.set(key, weakref(created))
	return created

static func forget(key: Array) -> void:
	_entries.erase(key)

## 0 for null.
static func id_of(owner: Object) -> int:
	return 0 if owner == null else owner.get_instance_id()
