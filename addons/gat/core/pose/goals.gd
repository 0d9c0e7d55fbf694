# Built from src/core/pose/goals.ts. Edit the source and run "npm run build".
@tool
## Where each instance wants its IK chains. The id CROWD stands for the default of all.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var chain_count: int = 0
## The crowd's goals, and then each instance's once any has its own.
var records: _Records = _Records.new(_FrameLayout.GOAL_WORDS)
var _roll: _Roll

func _init(roll: _Roll):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll

## Starts over with the records in `words`. `sources` has each chain's place among their `old_count` chains, or -1.
func restore(sources: PackedInt32Array, old_count: int, words: PackedFloat32Array) -> void:
	var records: _Records = self.records
	var old_words: int = old_count * _FrameLayout.GOAL_WORDS
	chain_count = sources.size()
	records.resize(0)
	if sources.is_empty():
		return
	records.record_words = chain_count * _FrameLayout.GOAL_WORDS
	records.blank.clear()
	records.blank.resize(records.record_words)
	for chain in range(chain_count):
		records.blank[chain * _FrameLayout.GOAL_WORDS + _FrameLayout.GOAL_WEIGHT] = NOT_ITS_OWN
	records.resize(_roll.count + 1 if words.size() > old_words else 1)
	for chain in range(chain_count):
		if sources[chain] < 0:
			continue
		for record in range(mini(records.count, int(float(words.size()) / float(old_words)))):
			var target: int = self._address_of(record - 1, chain)
			var source: int = record * old_words + sources[chain] * _FrameLayout.GOAL_WORDS
			for word in range(_FrameLayout.GOAL_WORDS):
				records.words[target + word] = words[source + word]

## Call after the count of the instances changed.
func follow_count() -> void:
	if self.has_own_goals():
		records.resize(_roll.count + 1)

func has_chain(chain: int) -> bool:
	return chain >= 0 and chain < chain_count

func has_own_goals() -> bool:
	return records.count > 1

## False when it is certain that no chain has any weight.
func may_be_active() -> bool:
	for chain in range(chain_count):
		if self.get_weight(CROWD, chain) > 0.0:
			return true
	return self.has_own_goals()

func forget(id: int) -> void:
	if id + 1 < records.count:
		records.reset(id + 1)

func is_in_range(point: _Vector) -> bool:
	return point.length_squared() < FARTHEST * FARTHEST

## `part` is GOAL_TARGET with a weight, or GOAL_POLE with 1.
func put(id: int, chain: int, part: int, point: _Vector, fourth: float) -> void:
	if id + 1 >= records.count:
		records.resize(_roll.count + 1)
	self.drop_slope(id, chain)
	var at: int = self._address_of(id, chain) + part
	point.write(records.words, at)
	records.words[at + 3] = fourth
	records.mark(id + 1)

## Has an instance follow the crowd again.
func drop(id: int, chain: int) -> void:
	var records: _Records = self.records
	if id + 1 >= records.count:
		return
	var at: int = self._address_of(id, chain)
	for word in range(_FrameLayout.GOAL_WORDS):
		records.words[at + word] = records.blank[word]
	records.mark(id + 1)

## Has a leg follow the ground, unless a script has a goal for it.
func put_slope(id: int, chain: int, normal: _Vector, weight: float) -> void:
	self.drop_slope(id, chain)
	var words: PackedFloat32Array = records.words
	var at: int = self._address_of(id, chain)
	if self.get_weight(CROWD, chain) > 0.0:
		return
	if id + 1 < records.count and not self._is_blank(at):
		return
	self.put(id, chain, _FrameLayout.GOAL_TARGET, normal, weight)
	words[at + _FrameLayout.GOAL_HAS_POLE] = _FrameLayout.GOAL_IS_SLOPE

func is_slope(id: int, chain: int) -> bool:
	if id + 1 >= records.count:
		return false
	return records.words[self._address_of(id, chain) + _FrameLayout.GOAL_HAS_POLE] == _FrameLayout.GOAL_IS_SLOPE

func drop_slope(id: int, chain: int) -> void:
	if self.is_slope(id, chain):
		self.drop(id, chain)

## The records of some of the chains, as they would be if no leg followed the ground.
func list_without_slopes(chains: PackedInt32Array, listed: PackedFloat32Array) -> void:
	var has_own: bool = false
	listed.clear()
	for id in range(CROWD, records.count - 1):
		for chain in chains:
			var at: int = self._address_of(id, chain)
			var is_set: bool = id == CROWD or not (self._is_blank(at) or self.is_slope(id, chain))
			if is_set and id != CROWD:
				has_own = true
			for word in range(_FrameLayout.GOAL_WORDS):
				listed.append(records.words[at + word] if is_set else records.blank[word])
	if not has_own:
		listed.resize(chains.size() * _FrameLayout.GOAL_WORDS)

func get_weight(id: int, chain: int) -> float:
	var at: int = self._goal_part(id, chain, _FrameLayout.GOAL_TARGET, 0.0)
	return maxf(0.0, records.words[at + 3])

func read_target(id: int, chain: int, target: _Vector) -> void:
	target.read(records.words, self._goal_part(id, chain, _FrameLayout.GOAL_TARGET, 0.0))

## Returns whether there is one.
func read_pole(id: int, chain: int, pole: _Vector) -> bool:
	var at: int = self._goal_part(id, chain, _FrameLayout.GOAL_POLE, 1.0)
	pole.read(records.words, at)
	return records.words[at + 3] != 0.0

## The address of the instance's own part if its fourth number is at least `least`, and otherwise of the crowd's.
func _goal_part(id: int, chain: int, part: int, least: float) -> int:
	var own: int = self._address_of(id, chain) + part
	var is_own: bool = id + 1 < records.count and records.words[own + 3] >= least
	return own if is_own else self._address_of(CROWD, chain) + part

func _is_blank(at: int) -> bool:
	var words: PackedFloat32Array = records.words
	return words[at + _FrameLayout.GOAL_WEIGHT] < 0.0 and words[at + _FrameLayout.GOAL_HAS_POLE] == 0.0

func _address_of(id: int, chain: int) -> int:
	return (id + 1) * records.record_words + chain * _FrameLayout.GOAL_WORDS

const CROWD: int = -1

## The weight of an instance that follows the crowd.
const NOT_ITS_OWN: float = -1.0

## Metres. The shaders square it twice, in the units of a skeleton that may be scaled a hundredfold.
const FARTHEST: float = 1000000.0
