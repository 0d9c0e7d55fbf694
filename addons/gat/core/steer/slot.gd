# Built from src/core/steer/slot.ts. Edit the source and run "npm run build".
@tool
## The offsets of a slot: one who takes part in a step. Slots are sorted by place, so that neighbours are near in memory.
extends RefCounted


## A slot is an address in each of the step's arrays that are named below.
const SIZE_SHIFT: int = 3

const SIZE: int = 8

const X: int = 0

const Z: int = 1

const VX: int = 2

const VZ: int = 3

const Y: int = 4

const RADIUS: int = 5

const HEIGHT: int = 6

## One of the ROLE_ constants, or a company's number.
const ROLE: int = 7

const AHEAD_X: int = 0

const AHEAD_Z: int = 1

const SPEED: int = 2

## As the agent's, from 0 to 1.
const OLD_CONFLICT: int = 3

## 1 over its mass.
const LIGHTNESS: int = 4

## How much its velocity can change in this step. It is 0 while an impulse carries it.
const AGILITY: int = 5

## Where its goal lies as the crow flies. Two with one bearing who face each other only want the same door.
const BEARING_X: int = 6

const BEARING_Z: int = 7

const END_X: int = 0

const END_Z: int = 1

const OTHER_END: int = 2

const START_X: int = 4

const START_Z: int = 5

## Its radius for contacts.
const GIRTH: int = 6

## From 0 to 1: how hard it may push. Steering replaces it with its YIELD: its lightness in contacts.
const IMPATIENCE: int = 7

const YIELD: int = 7

const AGENT: int = 0

const START_CELL: int = 1

const END_CELL: int = 2

## The agent that is in its way, or NONE.
const BLOCKER: int = 3

const CROWDING: int = 4

const CONFLICT: int = 5

## Whether someone needs it to move. Any lane may write a 1 here, which only the last pass reads.
const IS_NUDGED: int = 6

const HAS_LEAPT: int = 7

const MOST_CONTACTS: int = 7

const CONTACT_COUNT: int = 7

const ROLE_WALKER: float = 0.0

## It has nowhere to go, and gives way.
const ROLE_SETTLED: float = -1.0

## It is only there to be seen, until someone wakes it.
const ROLE_RESTING: float = -2.0

const ROLE_HELD: float = -3.0

const ROLE_BODY: float = -4.0
