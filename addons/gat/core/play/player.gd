# Built from src/core/play/player.ts. Edit the source and run "npm run build".
@tool
## The offsets of a player: all that one instance is playing, and the counterpart of an AnimationPlayer.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")


## A player is an address in both `words` and `tags`.
const NONE: int = 0

const SIZE_SHIFT: int = 3

const SIZE: int = 8

## Stands in for an instance that has no player of its own, until the next does.
const BORROWED: int = 8

## The run of a graph that all instances follow until they are told something of their own.
const SHARED: int = 16

const FIRST_OWN: int = 24

const SPEED: int = 0

## The clock at which it was paused, or INF.
const PAUSED_AT: int = 1

## The blend position glides from one value to the other.
const BLEND_FROM: int = 2

const BLEND_TO: int = 3

const BLEND_TIME: int = 4

const BLEND_SECONDS: int = 5

## The clock at which the graph's words hold, and when it must be worked out again, or INF.
const GRAPH_TIME: int = 6

const GRAPH_WAKE: int = 7

## In its place, while the player follows an autoplay that changes clips: when the next is drawn.
const NEXT_TURN: int = 7

## Its chain of layers, which begins with at least one current layer. Outgoing ones are oldest first.
const FIRST: int = 0

const KIND: int = 1

## The number of the clip or sequence. A mix has its heaviest clip's.
const SOURCE: int = 2

const FLAGS: int = 3

## A chain of still layers, each with a queued source for its mask.
const QUEUE: int = 4

## The address in `graph_words` of its parameters and its nodes' state, or 0. They are kept while it plays something else.
const GRAPH: int = 5

## The instance that it belongs to, or -1.
const ID: int = 6

const KIND_CLIP: int = _SavedLayout.KIND_CLIP

const KIND_SEQUENCE: int = _SavedLayout.KIND_SEQUENCE

const KIND_MIX: int = _SavedLayout.KIND_MIX

const KIND_GRAPH: int = _SavedLayout.KIND_GRAPH

## A command has changed it, so a new autoplay clip leaves it alone.
const IS_COMMANDED: int = _SavedLayout.IS_COMMANDED

## All that it plays is shown reflected.
const IS_MIRRORED: int = _SavedLayout.IS_MIRRORED

## A seek moved a clip that had ended. That clip stands still until it is played or resumed.
const IS_HALTED: int = _SavedLayout.IS_HALTED

## It was stopped, so the next play starts over.
const MUST_RESTART: int = _SavedLayout.MUST_RESTART

## The end of a one-shot is reported, or is not to be.
const HAS_ENDED: int = _SavedLayout.HAS_ENDED

## It is exactly what the shaders make of the shared layers.
const FOLLOWS_AUTOPLAY: int = _SavedLayout.FOLLOWS_AUTOPLAY

## Seconds. Lengths are 32-bit, so a step of exactly a clip's length may fall this far short of its end.
const SAME_TIME: float = 0.00001
