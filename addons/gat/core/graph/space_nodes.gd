# Built from src/core/graph/space_nodes.ts. Edit the source and run "npm run build".
@tool
## BlendSpace1D and BlendSpace2D. The points around the position all run, even those with no weight.
extends "res://addons/gat/core/graph/blend_nodes.gd"

const _BlendNodes = preload("res://addons/gat/core/graph/blend_nodes.gd")
const _SpaceWeights = preload("res://addons/gat/core/graph/space_weights.gd")

var _space_weights: _SpaceWeights = _SpaceWeights.new(self.tags, self.reals)

func _visit_space(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var position: int = _base + tags[node + _Node.SPACE_POSITION]
	var y: float = words[position + 1] if tags[node + _Node.SPACE_IS_FLAT] == 1 else 0.0
	var heaviest: int = _space_weights.weigh(node, words[position], y)
	var end: int = node + _Node.INPUTS + tags[node + _Node.INPUT_COUNT] * _Node.INPUT_SIZE
	var is_cyclic: bool = tags[node + _Node.SPACE_IS_CYCLIC] == 1
	# Clips that run in step need no time handed over.
	var hands_over: bool = tags[node + _Node.SPACE_IS_DISCRETE] == 1 and not is_cyclic
	var own_seek: float = self._hand_over(node, heaviest, seek) if hands_over else seek
	var cycle: float = self._find_cycle(node, end) if is_cyclic else 0.0
	var lead: int = _Walk.NO_LEAD
	for point in range(node + _Node.INPUTS, end, _Node.INPUT_SIZE):
		var weight: float = reals[point + _Node.POINT_WEIGHT]
		if weight == _SpaceWeights.NOT_AROUND and tags[node + _Node.IS_SYNCED] == 0:
			continue
		var weighed: int = self._scale(parts, _Node.EVERY_GROUP, maxf(0.0, weight), 0.0, _Weights.NONE)
		var pace: float = (speed * self._length_of(point)) / cycle if is_cyclic else speed
		if point == heaviest:
			lead = self._visit(tags[point], pace, own_seek, weighed, role)
			continue
		var time: float = (seek * self._length_of(point)) / self._length_of(heaviest) if is_cyclic and seek > 0.0 else seek
		var hearing: int = _FrameLayout.FLAG_LIGHTER if weight >= _stage.event_weight_threshold else _Walk.SILENT
		self._visit(tags[point], pace, time, weighed, role | hearing)
	words[_base + tags[node + _Node.AT] + _GraphWords.SPACE_LEAD] = float(lead)
	return lead

func _length_of(point: int) -> float:
	return reals[tags[point] + _Node.CLIP_LENGTH]

func _find_cycle(node: int, end: int) -> float:
	if reals[node + _Node.SPACE_CYCLE] > 0.0:
		return reals[node + _Node.SPACE_CYCLE]
	var seconds: float = 0.0
	for point in range(node + _Node.INPUTS, end, _Node.INPUT_SIZE):
		seconds += maxf(0.0, reals[point + _Node.POINT_WEIGHT]) * self._length_of(point)
	return seconds

## The seek for a discrete point. As in the engine, a new one takes up the old one's time in both discrete modes.
func _hand_over(node: int, point: int, seek: float) -> float:
	var at: int = _base + tags[node + _Node.AT]
	var before: float = _words[at]
	_words[at] = float(point - node - _Node.INPUTS) / float(_Node.INPUT_SIZE)
	var carries: bool = before >= 0.0 and tags[node + _Node.SPACE_CARRIES] == 1
	if _words[at] == before or (seek >= 0.0 and not carries):
		return seek
	return self._position_of(int(_words[at + _GraphWords.SPACE_LEAD]))
