# Built from src/core/play/layer.ts. Edit the source and run "npm run build".
@tool
## The offsets of a layer: one clip playing, as a function of the crowd's clock.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")


## A layer is an address in both `words` and `tags`. The one at NONE is all zeros.
const NONE: int = 0

const SIZE_SHIFT: int = 4

const SIZE: int = 16

const START: int = 0

const SPAN: int = 1

const SPEED: int = 2

## The clock at which the phase, the rate and the share have these values.
const TIME: int = 3

## In lengths of the section. It is never wrapped, so every crossing of an event has a phase of its own.
const PHASE: int = 4

const RATE: int = 5

const ACCELERATION: int = 6

## Its part of a sequence or a mix.
const SHARE: int = 7

const SHARE_RATE: int = 8

## Where in a sequence it plays alone, or which of a graph's clips it is.
const POSITION: int = 9

const FADE_TIME: int = 10

const FADE_SECONDS: int = 11

const FADE_FROM: int = 12

const FADE_TO: int = 13

## The phase up to which events were reported.
const CUE: int = 14

const FADE_OUT_SECONDS: int = 15

const NEXT: int = 0

const ROLE: int = 1

## Set once, by `create`.
const SLOT: int = 2

const LOOP_MODE: int = 3

## 0 while the loop mode follows the clip's.
const HAS_OWN_LOOP_MODE: int = 4

const EASING: int = 5

## 1 or -1: the way it was going at its cue.
const HEADING: int = 6

## 1 until the events at its very start are reported.
const IS_FRESH: int = 7

## 0 for what the instance plays, and 1 or 2 for an override.
const CHANNEL: int = 8

## Only overrides, and layers with FLAG_GRAPH, have one.
const MASK: int = 9

const IS_ADDITIVE: int = 10

const STAGE: int = 11

## The frame layout's flags for a graph's layers, and FLAG_HELD.
const GRAPH_FLAGS: int = 12

const ROLE_CURRENT: int = _SavedLayout.ROLE_CURRENT

const ROLE_OUTGOING: int = _SavedLayout.ROLE_OUTGOING

const ROLE_OVERRIDE: int = _SavedLayout.ROLE_OVERRIDE

## An override plays, then fades out towards its end, and is stopped once it ends or is told to. A stopped layer is silent.
const STAGE_PLAYING: int = _SavedLayout.STAGE_PLAYING

const STAGE_ENDING: int = _SavedLayout.STAGE_ENDING

const STAGE_STOPPED: int = _SavedLayout.STAGE_STOPPED

## Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it.
const SHORTEST_FADE: float = 0.0001

const SAME_CUE: float = 0.0001
