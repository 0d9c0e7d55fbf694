# Built from src/core/graph/selector_nodes.ts. Edit the source and run "npm run build".
@tool
## Transition nodes, which play one of their inputs.
extends "res://addons/gat/core/graph/shot_nodes.gd"

const _ShotNodes = preload("res://addons/gat/core/graph/shot_nodes.gd")

func _visit_selector(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var at: int = _base + tags[node + _Node.AT]
	var fade: int = tags[node + _Node.SELECTOR_FADE]
	var pace: float = absf(speed)
	var own_seek: float = self._follow_choice(node, at, seek)
	var faded: float = words[at + _GraphWords.SELECTOR_FADED]
	var current: int = int(words[at + _GraphWords.SELECTOR_CURRENT])
	var previous: int = int(words[at + _GraphWords.SELECTOR_PREVIOUS])
	if previous >= 0 and (seek == _GraphWords.RESET or self._reaches(reals[fade] - faded, pace)):
		self._take_leave(node + _Node.INPUTS + previous * _Node.INPUT_SIZE)
		previous = -1
		words[at + _GraphWords.SELECTOR_PREVIOUS] = -1.0
	for index in range(tags[node + _Node.IS_SYNCED] * tags[node + _Node.INPUT_COUNT]):
		if index != current and index != previous:
			self._visit_choice(node, index, speed, seek, _Weights.NONE, role)
	var switches: int = _switches
	if previous < 0:
		var only: int = self._visit_choice(node, current, speed, own_seek, parts, role)
		if self._can_switch(switches):
			self._advance_choice(node, at, current, only)
		return only
	self._weigh_fade(fade, faded, pace)
	var amount: float = _amount[0]
	var rate: float = _amount[1]
	var coming: int = self._scale(parts, _Node.EVERY_GROUP, amount, rate, _Weights.NONE)
	var lead: int = self._visit_choice(node, current, speed, own_seek, coming, role)
	words[at + _GraphWords.SELECTOR_FADED + 1] = pace
	var leaving: int = self._scale(parts, _Node.EVERY_GROUP, 1.0 - amount, -rate, _Weights.NONE)
	var silence: int = int(words[at + _GraphWords.SELECTOR_PREVIOUS_ROLE])
	self._visit_choice(node, previous, speed, seek, leaving, role | silence)
	return lead

func _visit_choice(node: int, index: int, speed: float, seek: float, parts: int, role: int) -> int:
	var input: int = node + _Node.INPUTS + index * _Node.INPUT_SIZE
	var exact: int = tags[input + _Node.INPUT_BREAKS_LOOP] * _FrameLayout.FLAG_EXACT
	return self._visit(tags[input], speed, seek, parts, role | exact)

## Asks for the next input, if the current one advances by itself and is ending.
func _advance_choice(node: int, at: int, current: int, lead: int) -> void:
	var tags: PackedInt64Array = self.tags
	var input: int = node + _Node.INPUTS + current * _Node.INPUT_SIZE
	var count: int = tags[node + _Node.INPUT_COUNT]
	var can_repeat: bool = tags[node + _Node.ALLOWS_SELF] == 1 and tags[input + _Node.INPUT_RESETS] == 1
	if tags[input + _Node.INPUT_ADVANCES] == 0 or (count == 1 and not can_repeat):
		return
	var seconds: float = reals[tags[node + _Node.SELECTOR_FADE]]
	if not self._is_ending(lead, tags[input + _Node.INPUT_BREAKS_LOOP] == 1, seconds):
		return
	_words[at] = float((current + 1) % count)
	_words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] = 1.0
	_switches += 1

## Returns the seek for the current input.
func _follow_choice(node: int, at: int, seek: float) -> float:
	var words: PackedFloat64Array = _words
	var wanted: float = words[at]
	if wanted < 0.0:
		return seek
	var is_automatic: bool = words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] != 0.0
	var resets: bool = tags[node + _Node.INPUTS + int(wanted) * _Node.INPUT_SIZE + _Node.INPUT_RESETS] == 1
	words[at] = -1.0
	words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] = 0.0
	if wanted == words[at + _GraphWords.SELECTOR_CURRENT]:
		if tags[node + _Node.ALLOWS_SELF] == 0:
			return seek
		words[at + _GraphWords.SELECTOR_PREVIOUS] = -1.0
		return _GraphWords.RESET if resets else seek
	words[at + _GraphWords.SELECTOR_PREVIOUS] = words[at + _GraphWords.SELECTOR_CURRENT]
	words[at + _GraphWords.SELECTOR_PREVIOUS_ROLE] = 0.0 if is_automatic else float(_Walk.SILENT)
	words[at + _GraphWords.SELECTOR_CURRENT] = wanted
	words[at + _GraphWords.SELECTOR_FADED] = 0.0
	return _GraphWords.RESET if resets and seek < 0.0 else seek
