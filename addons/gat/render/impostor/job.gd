# Built from src/render/impostor/job.ts. Edit the source and run "npm run build".
@tool
## Work in steps, on a worker thread. Where there are no threads, a few steps are taken in each frame. Call `stop` if it may still run.
extends RefCounted

# Returns true after the last step.
var _step: Callable
var _task: int = -1
var _is_done: bool = false
var _is_stopped: bool = false

func _init(step: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	if not OS.has_feature("nothreads"):
		_task = WorkerThreadPool.add_task(_run.bind(-1), false, "Impostors")

## Ask once a frame.
func is_done() -> bool:
	if _task < 0:
		self._run(Time.get_ticks_usec() + MICROSECONDS_A_FRAME)
	elif WorkerThreadPool.is_task_completed(_task):
		self._join()
	return _task < 0 and _is_done

func stop() -> void:
	_is_stopped = true
	self._join()

func _join() -> void:
	if _task >= 0:
		WorkerThreadPool.wait_for_task_completion(_task)
	_task = -1

func _run(deadline: int) -> void:
	while not _is_done and not _is_stopped and (deadline < 0 or Time.get_ticks_usec() < deadline):
		_is_done = _step.call()

const MICROSECONDS_A_FRAME: int = 2000
