# Built from src/bake/kernel_queue.ts. Edit the source and run "npm run build".
@tool
## Sends messages to the kernel on the spare cores. Each answer depends on its message alone, so the order is free.
## The threads are its own: the engine's pool may be full of loads that wait for the thread that is baking.
extends RefCounted

const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")

var _waiting: Array[_KernelMessage] = []
var _answered: Array[_KernelMessage] = []
var _threads: Array[Thread] = []
var _spare_cores: int = mini(OS.get_processor_count(), self.MOST_CORES) - 1
var _mutex: Mutex = Mutex.new()
var _on_answer: Semaphore = Semaphore.new()

## The message must not be touched until `wait_for` has returned.
func add(message: _KernelMessage, is_urgent: bool) -> void:
	_mutex.lock()
	_waiting.insert(0 if is_urgent else _waiting.size(), message)
	var has_core: bool = _spare_cores > 0
	if has_core:
		_spare_cores -= 1
	_mutex.unlock()
	if not has_core:
		return
	var thread: Thread = Thread.new()
	if thread.start(_work, Thread.PRIORITY_NORMAL) == Error.OK:
		_threads.append(thread)

## Takes a share of the work meanwhile, so it needs no other thread.
func wait_for(message: _KernelMessage) -> void:
	while not self._is_answered(message):
		if not self._send_next(message):
			_on_answer.wait()

## Drops the messages that have not begun, and waits for the others. Always call it.
func close() -> void:
	_mutex.lock()
	_waiting.clear()
	_mutex.unlock()
	for thread in _threads:
		thread.wait_to_finish()
	_threads.clear()

func _is_answered(message: _KernelMessage) -> bool:
	_mutex.lock()
	var is_answered: bool = _answered.has(message)
	_mutex.unlock()
	return is_answered

func _work() -> void:
	var is_busy: bool = true
	while is_busy:
		is_busy = self._send_next(null)
	_mutex.lock()
	_spare_cores += 1
	_mutex.unlock()

## Sends `preferred` if it is waiting, or else the first that is. Returns false if none is.
func _send_next(preferred: _KernelMessage) -> bool:
	_mutex.lock()
	var message = _waiting.pop_at(maxi(_waiting.find(preferred), 0))
	_mutex.unlock()
	if message == null:
		return false
	message.send()
	_mutex.lock()
	_answered.append(message)
	_mutex.unlock()
	_on_answer.post()
	return true

## With more, the clips are done long before the mesh, which takes one.
const MOST_CORES: int = 4
