# Built from src/core/play/notices.ts. Edit the source and run "npm run build".
@tool
## The signals that are to be emitted, in order.
extends RefCounted

## The kinds that are kept.
var kinds: int = self.STARTED
var count: int = 0
## Only the first `count` records are notices.
var words: PackedInt32Array = PackedInt32Array()

## `event` is an index among the clip's own.
func add(kind: int, id: int, source: int, event: int) -> void:
	if (kinds & kind) == 0:
		return
	var at: int = count * SIZE
	if at == words.size():
		words.resize(2 * at + SIZE)
	words[at + KIND] = kind
	words[at + ID] = id
	words[at + SOURCE] = source
	words[at + EVENT_INDEX] = event
	count += 1

const KIND: int = 0

const ID: int = 1

const SOURCE: int = 2

const EVENT_INDEX: int = 3

const SIZE: int = 4

const STARTED: int = 1

const FINISHED: int = 2

const LOOPED: int = 4

const EVENT: int = 8

const OVERRIDE_FINISHED: int = 16
