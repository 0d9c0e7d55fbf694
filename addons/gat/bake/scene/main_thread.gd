# Built from src/bake/scene/main_thread.ts. Edit the source and run "npm run build".
@tool
## Runs a job of a bake on the main thread, where alone a node may be in the tree.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")

# Whoever takes it decides whether the job runs.
var _turn: Semaphore = Semaphore.new()
var _done: Semaphore = Semaphore.new()

## Waits for the job. A bake that is cancelled before its turn comes goes on without it, and fails.
func run(job: Callable, report: _BakeReport) -> void:
	if OS.get_thread_caller_id() == OS.get_main_thread_id():
		job.call()
		return
	_turn.post()
	self.call_deferred("_run", job)
	while not _done.try_wait():
		if report.is_cancelled and _turn.try_wait():
			report.fail("it was cancelled.")
			return
		OS.delay_msec(1)

func _run(job: Callable) -> void:
	if not _turn.try_wait():
		return
	job.call()
	_done.post()
