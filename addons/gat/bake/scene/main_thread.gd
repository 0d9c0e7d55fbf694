# Built from src/bake/scene/main_thread.ts. Edit the source and run "npm run build".
@tool
## Runs a job of a bake on the main thread, where alone a node may be in the tree.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")

# Each job, by what tells that it is done. Whoever takes one out decides whether it runs.
static var _waiting: Dictionary = Dictionary()
static var _mutex: Mutex = Mutex.new()
var _done: Semaphore = Semaphore.new()

## Runs the jobs that wait. The main thread does so between frames, and must while it waits for a bake.
static func serve() -> void:
	_mutex.lock()
	var taken: Dictionary = _waiting.duplicate()
	_waiting.clear()
	_mutex.unlock()
	for done in taken.keys():
		taken.get(done).call()
		done.post()

## Waits for the job. A bake that is cancelled before its turn comes goes on without it, and fails.
func run(job: Callable, report: _BakeReport) -> void:
	if OS.get_thread_caller_id() == OS.get_main_thread_id():
		job.call()
		return
	_mutex.lock()
	_waiting.set(_done, job)
	_mutex.unlock()
	self.call_deferred("serve")
	while not _done.try_wait():
		if report.is_cancelled and self._withdraw():
			report.fail("it was cancelled.")
			return
		OS.delay_msec(1)

## False if the job has begun.
func _withdraw() -> bool:
	_mutex.lock()
	var is_waiting: bool = _waiting.erase(_done)
	_mutex.unlock()
	return is_waiting
