# Built from src/playback/ik/ik_goals.ts. Edit the source and run "npm run build".
@tool
## A character's IK chains, and where each instance wants them. The id CROWD stands for the default of all.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")

## Those that can be used, each before any that hangs from it.
var chains: Array[_IkChain] = []
var names: PackedStringArray = PackedStringArray()
## Why each of the others cannot, by name.
var problems: Dictionary = {}
## The crowd's goals, and then each instance's once any has its own.
var records: _Records = _Records.new(PackedFloat32Array())
var _instance_count: int = 0

## Goals stay with the chains of the same names. Null stands for a character that cannot be played.
func set_character(character: GatCharacter) -> void:
	var old_names: PackedStringArray = names
	chains = []
	names = PackedStringArray()
	problems = {}
	if character != null:
		for source in character.ik_chains:
			if source != null:
				self._add(_IkChain.new(source, character._get_played_rig()))
	chains.sort_custom(func(first: _IkChain, second: _IkChain): return first.turned[0] < second.turned[0])
	names.clear()
	for chain in chains:
		names.append(chain.name)
	if names != old_names:
		self.restore(old_names, records.words)

## Takes the words of records that were made for these chain names.
func restore(old_names: PackedStringArray, words: PackedFloat32Array) -> void:
	var blank: PackedFloat32Array = PackedFloat32Array()
	for _chain in chains:
		blank.append_array([0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0])
	var old_words: int = old_names.size() * _FrameLayout.GOAL_WORDS
	records = _Records.new(blank)
	if chains.is_empty():
		return
	records.resize(_instance_count + 1 if words.size() > old_words else 1)
	for chain in range(names.size()):
		var old: int = old_names.find(names[chain]) * _FrameLayout.GOAL_WORDS
		if old < 0:
			continue
		for record in range(mini(records.count, floori(float(words.size()) / old_words))):
			for word in range(_FrameLayout.GOAL_WORDS):
				records.words[self._address_of(record - 1, chain) + word] = words[record * old_words + old + word]

func resize(count: int) -> void:
	_instance_count = count
	if self.has_own_goals():
		records.resize(count + 1)

func has_own_goals() -> bool:
	return records.count > 1

## False when it is certain that no chain has any weight.
func may_be_active() -> bool:
	for chain in range(chains.size()):
		if self.get_weight(CROWD, chain) > 0.0:
			return true
	return self.has_own_goals()

func forget(id: int) -> void:
	if self.has_own_goals():
		records.reset(id + 1)

## A negative weight has an instance follow the crowd.
func set_target(id: int, chain: int, target: Vector3, weight: float) -> void:
	self._write(id, chain, _FrameLayout.GOAL_TARGET, target, weight)

## A pole that is not finite is none.
func set_pole(id: int, chain: int, pole: Vector3) -> void:
	self._write(id, chain, _FrameLayout.GOAL_POLE, pole if pole.is_finite() else Vector3.ZERO, float(pole.is_finite()))

func get_target(id: int, chain: int) -> Vector3:
	return _Words.vector_at(records.words, self._find_goal(id, chain, _FrameLayout.GOAL_WEIGHT, 0.0))

func get_weight(id: int, chain: int) -> float:
	return maxf(0.0, records.words[self._find_goal(id, chain, _FrameLayout.GOAL_WEIGHT, 0.0) + _FrameLayout.GOAL_WEIGHT])

func get_pole(id: int, chain: int) -> Vector3:
	var at: int = self._find_goal(id, chain, _FrameLayout.GOAL_HAS_POLE, 1.0)
	if records.words[at + _FrameLayout.GOAL_HAS_POLE] == 0.0:
		return Vector3.INF
	return _Words.vector_at(records.words, at + _FrameLayout.GOAL_POLE)

func _add(chain: _IkChain) -> void:
	var problem: String = chain.problem
	for other in chains:
		if other.name == chain.name:
			problem = "another chain has its name. Rename one of them."
		if problem != "":
			break
		for joint in chain.list_claimed():
			if other.list_claimed().has(joint):
				problem = "\"" + str(other.name) + "\" turns the same joints. Give each joint to one chain."
	if chains.size() == _FrameLayout.MAX_CHAINS:
		problem = "a character has room for " + str(_FrameLayout.MAX_CHAINS) + " chains. Remove one."
	if problem == "":
		chains.append(chain)
	else:
		problems.set(chain.name, problem)

## The instance's own goal if its `word` is at least `least`, and otherwise the crowd's.
func _find_goal(id: int, chain: int, word: int, least: float) -> int:
	var is_own: bool = self.has_own_goals() and records.words[self._address_of(id, chain) + word] >= least
	return self._address_of(id if is_own else CROWD, chain)

func _address_of(id: int, chain: int) -> int:
	return (id + 1) * records.record_words + chain * _FrameLayout.GOAL_WORDS

func _write(id: int, chain: int, word: int, point: Vector3, fourth: float) -> void:
	if id != CROWD and not self.has_own_goals():
		records.resize(_instance_count + 1)
	var at: int = self._address_of(id, chain) + word
	_Words.write_vector(records.words, at, point)
	records.words[at + 3] = fourth
	records.dirty.mark(id + 1)

const CROWD: int = -1
