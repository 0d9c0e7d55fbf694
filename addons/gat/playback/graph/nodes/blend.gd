# Built from src/playback/graph/nodes/blend.ts. Edit the source and run "npm run build".
@tool
## Blend2, Blend3, Add2, Add3 and Sub2. With three inputs, the middle one plays alone at an amount of 0.
extends "res://addons/gat/playback/graph/nodes/pair.gd"

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Pair = preload("res://addons/gat/playback/graph/nodes/pair.gd")

var _amount: int = 0
var _subtracts: bool = false

func read(source: AnimationNode, plan: _Plan) -> void:
	var verb: String = source.get_class().trim_prefix("AnimationNode").left(-1).to_lower()
	is_added = verb != "blend"
	_subtracts = verb == "sub"
	is_synced = (source).sync
	most_at_once = 2
	# The engine offers no filter on a Blend3, and ignores one that is set.
	if not (source is AnimationNodeBlend3):
		filter = plan.add_filter(source, path)
	_amount = plan.add_value("" + str(path) + str(verb) + "_amount", _Parameter.FACTOR, 0.0)

func find_widest(plan: _Plan, parts: PackedFloat64Array, index: int) -> PackedFloat64Array:
	# ERROR: Unsupported expression: SuperKeyword
	return parts if inputs.size() == 3 else super.find_widest(plan, parts, index)

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var amount: float = walk.words[_amount]
	var over: int = self.lay_over(role, is_added)
	if _subtracts:
		self.visit_input(walk, 1, speed, seek, self.weigh_over(walk, parts, -amount, 0.0), over)
		return self.visit_input(walk, 0, speed, seek, parts, role)
	var middle: int = inputs.size() - 2
	var below: int = _Walk.NO_LEAD
	if middle > 0:
		below = self.visit_input(walk, 0, speed, seek, self.weigh_over(walk, parts, maxf(0.0, -amount), 0.0), over)
	var under: PackedFloat64Array = self.weigh_under(walk, parts, absf(amount) if middle > 0 else amount, 0.0)
	var lead: int = self.visit_input(walk, middle, speed, seek, under, role)
	var upper: PackedFloat64Array = self.weigh_over(walk, parts, maxf(0.0, amount) if middle > 0 else amount, 0.0)
	var above: int = self.visit_input(walk, middle + 1, speed, seek, upper, over)
	if is_added:
		return lead
	if amount > 0.5:
		return above
	return below if middle > 0 and amount < -0.5 else lead
