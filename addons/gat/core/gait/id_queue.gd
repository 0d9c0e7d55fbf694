# Built from src/core/gait/id_queue.ts. Edit the source and run "npm run build".
@tool
## Ids that wait their turn, each at most once.
extends RefCounted

var count: int = 0
# A ring with a place for every id.
var _ids: PackedInt32Array = PackedInt32Array()
var _first: int = 0
var _is_queued: PackedByteArray = PackedByteArray()
var _kept: PackedInt32Array = PackedInt32Array()

## Makes room for the ids below `id_count`, and drops the others.
func fit(id_count: int, old_count: int) -> void:
	if id_count >= old_count and id_count <= _ids.size():
		return
	_kept.clear()
	while count > 0:
		_kept.append(self.take())
	_first = 0
	if id_count > _ids.size():
		_ids.resize(id_count + (id_count >> 2))
	_is_queued.resize(_ids.size())
	for id in _kept:
		if id < id_count:
			self.add(id)

func add(id: int) -> void:
	if _is_queued[id] == 1:
		return
	_is_queued[id] = 1
	_ids[self._wrap(_first + count)] = id
	count += 1

## It must not be empty.
func take() -> int:
	var id: int = _ids[_first]
	_first = self._wrap(_first + 1)
	count -= 1
	_is_queued[id] = 0
	return id

func peek(place: int) -> int:
	return _ids[self._wrap(_first + place)]

func clear() -> void:
	while count > 0:
		self.take()

func _wrap(place: int) -> int:
	return place if place < _ids.size() else place - _ids.size()
