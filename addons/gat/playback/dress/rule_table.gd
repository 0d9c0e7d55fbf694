# Built from src/playback/dress/rule_table.ts. Edit the source and run "npm run build".
@tool
## Writes the table of rules that the core and the passes read. Add the rules in the order that the layout gives.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")

var _words: PackedInt32Array = PackedInt32Array()
var _choices: PackedInt32Array = PackedInt32Array()

func _init(seed_bits: int):
	# ERROR: Unsupported expression: SuperKeyword
	_words.resize(_DressLayout.RULES_FIRST)
	_words[_DressLayout.RULES_SEED] = seed_bits

## As the rules hold it: 1 + 0xRRGGBB, or 0 for the model's own colour.
static func encode_color(color: Color) -> int:
	return 0 if color.a < 0.5 or not Vector3(color.r, color.g, color.b).is_finite() else 1 + (color.clamp().to_rgba32() >> 8)

func set_bar_slot(bar: int, slot: int) -> void:
	_words[_DressLayout.RULES_BAR_SLOTS + bar] = slot

## `index` is an attachment's switch.
func set_off_by_default(index: int) -> void:
	_words[_DressLayout.RULES_OFF_BY_DEFAULT] += 1 << (index % _FrameLayout.SWITCHES_PER_WORD)

## `counter` is one of the header's counts. A value with no weight weighs 1, and if none weighs anything, the first is
## always drawn. Returns the rule's address.
func add_rule(counter: int, salt: int, slot: int, values: PackedInt32Array, weights: PackedFloat32Array) -> int:
	var rule: int = _words.size()
	_words[counter] += 1
	_words.resize(rule + _DressLayout.RULE_WORDS)
	_words[rule + _DressLayout.RULE_SALT] = salt
	_words[rule + _DressLayout.RULE_SLOT] = slot
	_words[rule + _DressLayout.RULE_CHOICE_COUNT] = values.size()
	_words[rule + _DressLayout.RULE_CHOICES] = _choices.size()
	var sums: PackedFloat64Array = PackedFloat64Array()
	var total: float = 0.0
	for index in range(values.size()):
		# An array that was changed in place has passed no check.
		var weight: float = weights[index] if index < weights.size() else 1.0
		if weight > 0.0:
			total += minf(weight, _RuleCheck.MOST_WEIGHT)
		sums.append(total)
	for choice in range(values.size()):
		var share: float = sums[choice] / total if total > 0.0 else 1.0
		_choices.append_array([roundi(share * _DressLayout.LOT_STEPS), values[choice]])
	return rule

## Adds a group or a prop. `weights` has that of wearing nothing, and then one for each of the switches.
func add_loadout(counter: int, salt: int, switches: PackedInt32Array, weights: PackedFloat32Array) -> void:
	var values: PackedInt32Array = PackedInt32Array([-1])
	values.append_array(switches)
	var rule: int = self.add_rule(counter, salt, 0, values, weights)
	for index in switches:
		self._set_bit(rule + _DressLayout.RULE_MEMBERS, index)
		self._set_bit(_DressLayout.RULES_RULED, index)

func finish() -> PackedInt32Array:
	var words: PackedInt32Array = _words.duplicate()
	for rule in range(_DressLayout.RULES_FIRST, words.size(), _DressLayout.RULE_WORDS):
		words[rule + _DressLayout.RULE_CHOICES] += words.size()
	words.append_array(_choices)
	return words

func _set_bit(first: int, index: int) -> void:
	var at: int = first + floori(float(index) / _FrameLayout.SWITCHES_PER_WORD)
	_words[at] = _words[at] | (1 << (index % _FrameLayout.SWITCHES_PER_WORD))
