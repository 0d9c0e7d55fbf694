# Built from src/movement/party_state.ts. Edit the source and run "npm run build".
@tool
## The movement in a crowd's saved state. `simulation` is the one that the party is in, or null. A crowd that loads a state
## while it has none keeps the agents' numbers, and hands them over when it joins one.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Cores = preload("res://addons/gat/native/cores.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _SavedPart = preload("res://addons/gat/movement/saved_part.gd")
const _Simulation = preload("res://addons/gat/movement/simulation.gd")

var _party: _Party
var _core
# What waits for a navigation: the agents, how many they are, and the phase of their step in millionths.
var _agents: PackedFloat64Array = PackedFloat64Array()
var _count: int = 0
var _phase: int = 0

func _init(party: _Party):
	# ERROR: Unsupported expression: SuperKeyword
	_party = party
	_core = party.state.core

## Empty for a crowd with nothing to save. It may move the instances, so call it before reading anything else.
func write(simulation: _Simulation) -> Dictionary:
	var traits: PackedFloat64Array = _core.save_traits()
	if simulation == null and _agents.is_empty() and traits.is_empty():
		return {}
	var saved: Dictionary = self._create_blank()
	saved.set("traits", traits)
	if simulation != null:
		simulation.settle()
		_party.post_changes()
		simulation.complete_loads()
		simulation.stepper.flush()
		saved.set("agents", simulation.stepper.navigator.save_party(_party.index))
		saved.set("agent_count", _party.posted_count)
		saved.set("phase", roundi(clampf(simulation.phase, 0.0, 1.0) * PHASE_UNITS))
	elif not _agents.is_empty():
		saved.set("agents", _agents)
		saved.set("agent_count", _count)
		saved.set("phase", _phase)
	else:
		return saved
	saved.set("ledger", _core.save_ledger())
	saved.set("ledger_tags", _core.save_ledger_tags())
	# Gaits that wait for a locomotion may be those of instances that are gone by now.
	var gaits: PackedFloat64Array = _core.save_gaits()
	if _core.can_load_gaits(gaits, _core.get_count()):
		saved.set("gaits", gaits)
	var parts = saved.get("parts")
	for name in _party.saved_parts.keys():
		parts.set(name, _party.saved_parts.get(name).write())
	return saved

## Whether `restore` can take it, for a crowd of `count` instances. Nothing changes.
func accepts(saved: Dictionary, count: int) -> bool:
	if saved.is_empty():
		return true
	var blank: Dictionary = self._create_blank()
	if saved.is_typed() or not _StateCheck.is_like(saved, blank):
		return false
	if not _core.can_load_traits(saved.get("traits"), count):
		return false
	var agents = saved.get("agents")
	if agents.is_empty():
		blank.set("traits", saved.get("traits"))
		return saved == blank
	var phase = saved.get("phase")
	var tags = saved.get("ledger_tags")
	if phase < 0 or phase > PHASE_UNITS or not self._accepts_parts(saved.get("parts"), count):
		return false
	if not _core.can_load_ledger(saved.get("ledger"), tags, count):
		return false
	if not _core.can_load_gaits(saved.get("gaits"), count):
		return false
	var trial = _Cores.create_navigator()
	trial.add_party(0)
	return trial.load_party(0, saved.get("agent_count"), agents)

## Call before the rest of a state is loaded. Whatever a step under way does to this crowd is of no use any more.
func prepare(saved: Dictionary, simulation: _Simulation) -> void:
	if simulation != null:
		simulation.settle()
	_party.forget_step()
	_agents = PackedFloat64Array()
	if simulation != null:
		return
	_core.close_link()
	# Gaits that came on later would start autoplay again.
	_party.awaits_navigation = not saved.is_empty() and not (saved.get("agents")).is_empty()
	_party.follow_gaits()

## Call when the rest of the state is loaded.
func restore(saved: Dictionary, simulation: _Simulation) -> void:
	var party: _Party = _party
	var given: Dictionary = self._create_blank() if saved.is_empty() else saved
	_core.load_traits(given.get("traits"))
	_agents = given.get("agents")
	party.follow_gaits()
	_core.load_gaits(given.get("gaits"))
	if not _agents.is_empty():
		_count = given.get("agent_count")
		_phase = given.get("phase")
		_core.load_ledger(given.get("ledger"), given.get("ledger_tags"))
		if simulation != null:
			self.hand_over(simulation)
	var parts = given.get("parts")
	for name in party.saved_parts.keys():
		party.saved_parts.get(name).restore(parts.get(name, []))

## Call as the party joins, before it posts any changes.
func hand_over(simulation: _Simulation) -> void:
	if _agents.is_empty():
		return
	var navigator = simulation.stepper.navigator
	var index: int = _party.index
	var count: int = _count
	var agents: PackedFloat64Array = _agents
	_agents = PackedFloat64Array()
	simulation.post_load(_party, func(): return navigator.load_party(index, count, agents))
	_party.posted_count = count
	_party.feed.resume()
	simulation.set_phase(float(_phase) / PHASE_UNITS)

func _accepts_parts(parts: Dictionary, count: int) -> bool:
	if parts.is_typed():
		return false
	for name in parts.keys():
		if typeof(name) != Variant.Type.TYPE_STRING or not _party.saved_parts.has(name):
			return false
		var part: _SavedPart = _party.saved_parts.get(name)
		if typeof(parts.get(name)) != Variant.Type.TYPE_ARRAY or not part.accepts(parts.get(name), count):
			return false
	return true

static func _create_blank() -> Dictionary:
	var blank = {
		"traits": PackedFloat64Array(),
		"agents": PackedFloat64Array(),
		"agent_count": 0,
		"phase": 0,
		"ledger": PackedFloat32Array(),
		"ledger_tags": PackedInt32Array(),
		"gaits": PackedFloat64Array(),
		"parts": {},
	}
	return blank

## Coarser than the rounding that cutting time up in different ways leaves, and finer than the simulation's own.
const PHASE_UNITS: float = 1000000.0
