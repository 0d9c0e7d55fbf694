# Built from src/core/navigator/state_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that save and load a party. Its numbers are sections, each after its length: agents, routes and orders.
extends "res://addons/gat/core/navigator/change_calls.gd"

const _ChangeCalls = preload("res://addons/gat/core/navigator/change_calls.gd")

var _saved_party: PackedFloat64Array = PackedFloat64Array()
var _saved_agent_numbers: PackedFloat64Array = PackedFloat64Array()
var _saved_route_numbers: PackedFloat64Array = PackedFloat64Array()
var _saved_order_numbers: PackedFloat64Array = PackedFloat64Array()

func save_party(party: int) -> PackedFloat64Array:
	_saved_party.clear()
	if not agents.parties.has_party(party):
		return _saved_party.duplicate()
	self._clear_sections()
	saved_agents.write_party(party, _saved_agent_numbers)
	saved_routes.write_party(party, _saved_route_numbers)
	orders.saved.write(party, _saved_order_numbers)
	self._append_section(_saved_agent_numbers)
	self._append_section(_saved_route_numbers)
	self._append_section(_saved_order_numbers)
	self._clear_sections()
	return _saved_party.duplicate()

## Returns false for bad numbers, which may leave the party half loaded: try them on another navigator first.
func load_party(party: int, count: int, given: PackedFloat64Array) -> bool:
	if not agents.parties.has_party(party) or count < 0 or count > given.size():
		return false
	var at: int = self._read_section(given, 0, _saved_agent_numbers)
	at = self._read_section(given, at, _saved_route_numbers)
	at = self._read_section(given, at, _saved_order_numbers)
	var is_loaded: bool = at == given.size() and self._load_sections(party, count)
	self._clear_sections()
	return is_loaded

func _load_sections(party: int, count: int) -> bool:
	if not saved_agents.accepts(_saved_agent_numbers, count):
		return false
	if not saved_routes.accepts(_saved_route_numbers, count):
		return false
	if not orders.saved.accepts(_saved_order_numbers, count):
		return false
	self.resize_party(party, count)
	saved_agents.read_party(party, _saved_agent_numbers)
	orders.saved.read(party, _saved_order_numbers)
	return saved_routes.read_party(party, _saved_route_numbers)

func _append_section(section: PackedFloat64Array) -> void:
	_saved_party.append(float(section.size()))
	_saved_party.append_array(section)

## Returns where the next begins, or -1 if this one or one before it is bad.
func _read_section(given: PackedFloat64Array, at: int, section: PackedFloat64Array) -> int:
	section.clear()
	if at < 0 or at >= given.size():
		return -1
	var size: float = given[at]
	if not (size >= 0.0 and size < float(given.size() - at)) or size != floorf(size):
		return -1
	section.append_array(given.slice(at + 1, at + 1 + int(size)))
	return at + 1 + int(size)

func _clear_sections() -> void:
	_saved_agent_numbers.clear()
	_saved_route_numbers.clear()
	_saved_order_numbers.clear()
