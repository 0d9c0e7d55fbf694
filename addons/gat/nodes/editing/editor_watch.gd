# Built from src/nodes/editing/editor_watch.ts. Edit the source and run "npm run build".
@tool
## In the editor only, calls back when something about its parent has changed. Warnings depend on other nodes, on
## resources and on inherited properties, and most of those send no signal.
extends Timer

var _readers: Array[Callable] = []
var _handlers: Array[Callable] = []
var _readings: Array = []

func _init(node: Node):
	# ERROR: Unsupported expression: SuperKeyword
	wait_time = INTERVAL
	timeout.connect(check)
	node.add_child(self, false, Node.INTERNAL_MODE_BACK)

func add(read: Callable, on_change: Callable) -> void:
	_readers.append(read)
	_handlers.append(on_change)
	_readings.append(hash(read.call()))

func check() -> void:
	for index in range(_readers.size()):
		var reading: int = hash(_readers[index].call())
		if reading != _readings[index]:
			_handlers[index].call()
		_readings[index] = reading

func _notification(what: int) -> void:
	# A timer does not start by itself as part of the edited scene.
	if what == Node.NOTIFICATION_POST_ENTER_TREE:
		self.start()

## Seconds.
const INTERVAL: float = 0.25
