# Built from src/movement/stepper.ts. Edit the source and run "npm run build".
@tool
## Runs a navigator's steps on the engine's worker threads. While one runs, the navigator belongs to those.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Lanes = preload("res://addons/gat/core/steer/lanes.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")
const _Cores = preload("res://addons/gat/native/cores.gd")

var navigator = _Cores.create_navigator()
## The most threads for a step. 0 takes all but one of the processor's, or both of two.
var thread_count: int = 0
## By party, after `finish`: records as in the exchange.
var motions: Dictionary = {}
var reports: Dictionary = {}
var _posted: Array[Callable] = []
var _task: int = self.NO_TASK
var _jobs: Mutex = Mutex.new()
var _job_count: int = 0
var _next_job: int = 0
var _jobs_at_once: int = 1

## Has a worker run the command before the next step. It must touch nothing but the navigator and what it captured.
func post(command: Callable) -> void:
	_posted.append(command)

## Call `finish` before the next, and before letting go of this object.
func launch(seconds: float, parties: PackedInt32Array, steps: int = 1) -> void:
	self.finish()
	var commands: Array[Callable] = _posted
	var listed: PackedInt32Array = parties.duplicate()
	var lanes: int = self._count_lanes()
	_posted = []
	_task = WorkerThreadPool.add_task(func(): self._run(commands, seconds, steps, listed, lanes), true, "Crowd movement")

## As `launch` and `finish`, with this thread as one of the workers.
func run_now(seconds: float, parties: PackedInt32Array, steps: int = 1) -> void:
	self.flush()
	self._run([], seconds, steps, parties, self._count_lanes())

func is_running() -> bool:
	return _task != NO_TASK and not WorkerThreadPool.is_task_completed(_task)

func finish() -> void:
	if _task != NO_TASK:
		WorkerThreadPool.wait_for_task_completion(_task)
	_task = NO_TASK

## Until the next `launch`, this thread may call the navigator.
func flush() -> void:
	self.finish()
	var commands: Array[Callable] = _posted
	_posted = []
	for command in commands:
		command.call()

func _count_lanes() -> int:
	# As a script, lanes slow each other down: they all count references to the same arrays.
	if not OS.has_feature("threads") or (thread_count == 0 and not _Cores.is_native(navigator)):
		return 1
	var processors: int = OS.get_processor_count()
	return mini(thread_count if thread_count > 0 else maxi(processors - 1, mini(processors, 2)), _Lanes.COUNT)

func _run(commands: Array[Callable], seconds: float, steps: int, parties: PackedInt32Array, lanes: int) -> void:
	for command in commands:
		command.call()
	for step in range(steps):
		if step > 0:
			navigator.continue_movement()
		self._run_step(seconds, lanes)
	var new_motions: Dictionary = {}
	var new_reports: Dictionary = {}
	for party in parties:
		new_motions.set(party, navigator.read_motion(party))
		new_reports.set(party, navigator.read_reports(party))
	motions = new_motions
	reports = new_reports

func _run_step(seconds: float, lanes: int) -> void:
	_job_count = navigator.begin_movement(seconds)
	_jobs_at_once = maxi(1, _job_count / (lanes * TURNS_OF_A_LANE))
	if _job_count > 0:
		for phase in range(_Step.PASS_COUNT):
			self._run_pass(phase, mini(lanes, _job_count))
	navigator.end_movement()

# This thread works too, and takes all the jobs if the pool is busy.
func _run_pass(phase: int, lanes: int) -> void:
	var tasks: PackedInt64Array = PackedInt64Array()
	_next_job = 0
	for lane in range(1, lanes):
		tasks.append(WorkerThreadPool.add_task(func(): self._work(lane, phase), true, "Crowd movement"))
	self._work(0, phase)
	for task in tasks:
		WorkerThreadPool.wait_for_task_completion(task)

func _work(lane: int, phase: int) -> void:
	while true:
		_jobs.lock()
		var first: int = _next_job
		_next_job += _jobs_at_once
		_jobs.unlock()
		if first >= _job_count:
			return
		for job in range(first, mini(first + _jobs_at_once, _job_count)):
			navigator.work_in_lane(lane, phase, job)

const NO_TASK: int = -1

## About how often a lane comes back for more jobs in a pass.
const TURNS_OF_A_LANE: int = 64
