# Built from src/core/orders/duty.ts. Edit the source and run "npm run build".
@tool
## The offsets of a duty: one agent's share in its order. It is at `agent >> SHIFT` in the book's `notes` and `marks`.
extends RefCounted


## Half as long as an agent.
const SIZE: int = 8

const SHIFT: int = 1

## Where it is to go. In a march, x is its place across the front and z its depth. Or the velocity that it wants.
const SPOT_X: int = 0

const SPOT_Y: int = 1

const SPOT_Z: int = 2

## Where it stands. While it walks, the last place from which it could not see its goal.
const HOME_X: int = 3

const HOME_Z: int = 4

## The least distance so far, and the seconds since that fell. In a march, BEST is how far it lags.
const BEST: int = 5

const TIMER: int = 6

## How far it keeps from a node, or the seconds until it next looks for prey.
const EXTRA: int = 7

const KIND: int = 0

const STATE: int = 1

const FLAGS: int = 2

## Its site in a gathering, its point of a track, or the key of its prey plus one.
const MARK: int = 3

## The next in its bucket of sites, or the key of the one that it waits behind.
const OTHER: int = 4

## NONE if it needs no record, as for a point of its own.
const ORDER: int = 5

const NEXT_MEMBER: int = 6

const PREVIOUS_MEMBER: int = 7

const STANDING: int = 0

## Its home is wherever it comes to a stop.
const BRAKING: int = 1

## It gave way, and is going home.
const RETURNING: int = 2

## It has yet to be given a goal.
const STARTING: int = 3

const WALKING: int = 4

## Along a track.
const MARCHING: int = 5

## A script gave the order, so the crowd's behaviour leaves it alone.
const IS_OWN: int = 1

## It got as far as it will.
const IS_DONE: int = 2

## Its goal cannot be reached, and that was reported.
const FALLS_SHORT: int = 4

const SEES_GOAL: int = 8

## It stopped because others were in the way.
const IS_BLOCKED: int = 16

const IS_IN_REACH: int = 32

## It walks a path from the end to the start.
const IS_REVERSED: int = 64

## It stopped because another group has the place.
const IS_CROWDED_OUT: int = 128

## It has not been reviewed since it got its order.
const IS_NEW: int = 256

const FLAG_BITS: int = 511

const ASKS_START: int = 1

const ASKS_END: int = 2

const ASKS_BLOCKED: int = 4

const ASKS_BETTER_SPOT: int = 8
