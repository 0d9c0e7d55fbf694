# Built from src/core/navigator/step_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that make a step: `begin_movement`, each pass's jobs in any lanes and any order, and `end_movement`.
extends "res://addons/gat/core/navigator/order_calls.gd"

const _Motion = preload("res://addons/gat/core/steer/motion.gd")
const _Muster = preload("res://addons/gat/core/steer/muster.gd")
const _OrderCalls = preload("res://addons/gat/core/navigator/order_calls.gd")

var _is_continued: bool = false
var _finished_reports: PackedInt32Array = PackedInt32Array()
var _listed_reports: PackedInt32Array = PackedInt32Array()

## Returns how many jobs each pass has.
func begin_movement(seconds: float) -> int:
	var length: float = minf(seconds, _Step.LONGEST) if seconds > _Step.SHORTEST else _Step.SHORTEST
	orders.prepare(length)
	routes.prepare(length)
	return step.begin(length)

## Calls with different lanes may run at once. A pass must be finished before the next begins.
func work_in_lane(lane: int, phase: int, job: int) -> void:
	if lane >= 0 and lane < _Lanes.COUNT and job >= 0 and job < step.job_count:
		lanes.pick(lane).work(phase, job)

func end_movement() -> void:
	var agents: _Agents = self.agents
	var muster: _Muster = step.muster
	var outcomes: PackedByteArray = step.motion.outcomes
	for index in range(muster.count):
		var outcome: int = outcomes[index]
		if outcome <= _Motion.MOVED:
			continue
		var agent: int = muster.agents[index]
		if (outcome & _Motion.RESTS) != 0:
			agents.put_to_rest(agent)
		if (outcome & _Motion.WAKES) != 0:
			agents.wake(agent)
	# After all that, so that an answer which wakes some other agent holds.
	for index in range(muster.count):
		if (outcomes[index] & _Motion.ASKS) != 0:
			self._answer(muster.agents[index])
	step.job_count = 0
	if _is_continued:
		step.motion.carry()
	else:
		step.motion.is_carrying = false
		_finished_reports.clear()
	_is_continued = false
	_finished_reports.append_array(agents.reports)
	agents.reports.clear()

## Call between two steps, to have the next one's motion and reports include those of the last.
func continue_movement() -> void:
	if not step.motion.is_carrying:
		step.motion.carry()
	_is_continued = true

## The agents that the last step moved, turned or stopped, by id.
func read_motion(party: int) -> PackedFloat32Array:
	var motion: _Motion = step.motion
	var start: int = -1 if motion.is_carrying else motion.find_whole_run(party)
	if start >= 0:
		return motion.records.slice(start, motion.run_end)
	if motion.is_carrying:
		motion.list_carried(party, footing)
	else:
		motion.list_moved(party)
	return motion.listed.duplicate()

## What the last step, and the calls before it, had to report.
func read_reports(party: int) -> PackedInt32Array:
	var reports: PackedInt32Array = _finished_reports
	_listed_reports.clear()
	for at in range(1, reports.size(), _Exchange.REPORT_SIZE + 1):
		if reports[at - 1] == party:
			_listed_reports.append_array(reports.slice(at, at + _Exchange.REPORT_SIZE))
	return _listed_reports.duplicate()

func _answer(agent: int) -> void:
	var asks: int = agents.tags[agent + _Agent.ASKS]
	agents.tags[agent + _Agent.ASKS] = 0
	if (asks & _Agent.ASKS_OF_ROUTES) != 0:
		routes.answer(agent, asks)
	if (asks & _Agent.ASKS_OF_ORDERS) != 0:
		orders.answer(agent, asks)
