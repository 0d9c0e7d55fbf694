# Built from src/playback/player_store.ts. Edit the source and run "npm run build".
@tool
## The players of the instances that have one of their own. An object takes ten times the memory of its numbers, so
## only the recently used are kept as objects.
extends RefCounted

const _Player = preload("res://addons/gat/playback/player.gd")

var _packed: Dictionary = {}
var _unpacked: Dictionary = {}

## Null for an instance that has none. Call `put` after changing it.
func find(id: int) -> _Player:
	if self._unpacked.has(id):
		return self._unpacked.get(id)
	if not self._packed.has(id):
		return null
	var player: _Player = _Player.new()
	player.decode(self._packed.get(id))
	self.put(id, player)
	return player

func put(id: int, player: _Player) -> void:
	if self._unpacked.size() >= self.MOST_OBJECTS and not self._unpacked.has(id):
		self.pack_all()
	self._unpacked.set(id, player)

func forget(id: int) -> void:
	self._packed.erase(id)
	self._unpacked.erase(id)

func list_ids() -> PackedInt32Array:
	var ids: PackedInt32Array = PackedInt32Array(self._packed.keys())
	for id in self._unpacked.keys():
		if not self._packed.has(id):
			ids.append(id)
	return ids

## Returns every player's numbers, by id.
func pack_all() -> Dictionary:
	for id in self._unpacked.keys():
		self._packed.set(id, (self._unpacked.get(id)).encode())
	self._unpacked.clear()
	return self._packed

const MOST_OBJECTS: int = 16384
