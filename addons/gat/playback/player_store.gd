# Built from src/playback/player_store.ts. Edit the source and run "npm run build".
@tool
## The players of the instances that have one of their own. An object takes ten times the memory of its numbers, so
## only some thousands are kept as objects.
extends RefCounted

const _Player = preload("res://addons/gat/playback/player.gd")

var _packed: Dictionary = {}
var _unpacked: Dictionary = {}
var _refusals: int = 0

## Null for an instance that has none. Call `put` after changing it.
func find(id: int) -> _Player:
	if _unpacked.has(id):
		return _unpacked.get(id)
	if not _packed.has(id):
		return null
	var player: _Player = _Player.new()
	player.decode(_packed.get(id))
	if self._has_room():
		_unpacked.set(id, player)
	return player

func has_player(id: int) -> bool:
	return _unpacked.has(id) or _packed.has(id)

func put(id: int, player: _Player) -> void:
	if _unpacked.has(id) or self._has_room():
		_unpacked.set(id, player)
	else:
		_packed.set(id, player.encode())

func forget(id: int) -> void:
	_packed.erase(id)
	_unpacked.erase(id)

func list_ids() -> PackedInt32Array:
	var ids: PackedInt32Array = PackedInt32Array(_packed.keys())
	for id in _unpacked.keys():
		if not _packed.has(id):
			ids.append(id)
	return ids

## Those that may be playing one of the slots marked with 1, found without unpacking any.
func list_playing(slots: PackedByteArray) -> PackedInt32Array:
	if not slots.has(1):
		return PackedInt32Array()
	var ids: PackedInt32Array = PackedInt32Array(_unpacked.keys())
	for id in _packed.keys():
		if not _unpacked.has(id) and _Player.plays_any(_packed.get(id), slots):
			ids.append(id)
	return ids

## Returns every player's numbers, by id.
func pack_all() -> Dictionary:
	for id in _unpacked.keys():
		_packed.set(id, (_unpacked.get(id)).encode())
	_unpacked.clear()
	return _packed

## A sweep over a large crowd would only churn the objects, so they give way to others seldom.
func _has_room() -> bool:
	if _unpacked.size() < MOST_OBJECTS:
		return true
	_refusals += 1
	if _refusals < MOST_OBJECTS * PATIENCE:
		return false
	_refusals = 0
	self.pack_all()
	return true

const MOST_OBJECTS: int = 4096

const PATIENCE: int = 32
