# Built from src/core/orders/order.ts. Edit the source and run "npm run build".
@tool
## The offsets of an order: what those who were told the same thing have in common. An order is the address of its record.
extends RefCounted


const NONE: int = 0

const SIZE_SHIFT: int = 5

const SIZE: int = 32

const KIND: int = 0

## The goal, where the followed node is, or the middle of the area.
const X: int = 1

const Y: int = 2

const Z: int = 3

## To keep from a node, a chaser's reach, a path's width or a formation's spacing.
const DISTANCE: int = 4

## The crowd's number for a node.
const TARGET: int = 5

## Those to chase, as 32 signed bits. -1 is everyone.
const GROUPS: int = 6

## How far a chaser sees, or how many a formation has abreast.
const LIMIT: int = 7

## A PATH_, FORMATION_ or AREA_ constant.
const MODE: int = 8

## The facing that a formation was given, and the one that it ends with. In an area, from the middle to two sides.
const AXIS_X: int = 9

const AXIS_Z: int = 10

const SIDE_X: int = 11

const SIDE_Z: int = 12

const PAUSE_LEAST: int = 13

const PAUSE_MOST: int = 14

const SETTINGS_SIZE: int = 15

## The point of the ground that stands for X, Y and Z.
const CENTER_X: int = 15

const CENTER_Y: int = 16

const CENTER_Z: int = 17

## In their place a formation has, at the end of its track, its least lag so far and the reviews since that fell.
const LEAST_LAG: int = 15

const IDLE_REVIEWS: int = 16

## How far the group reaches from its centre, or half a formation's width.
const RADIUS: int = 18

const SPACING: int = 19

## How far along its track a formation's front is, how fast it goes, and how fast it would like to.
const PROGRESS: int = 20

const PACE: int = 21

const WANTED_PACE: int = 22

## Seconds until its members are next reviewed.
const TIMER: int = 23

## 1 while it needs reviews.
const IS_ASTIR: int = 24

## Metres between the points of its track, and 1 if that is a loop.
const TRACK_STEP: int = 25

const IS_LOOP: int = 26

const TRACK_SIZE: int = 27

## The fields from here on are worked out again when a state is loaded.
const SAVED_SIZE: int = 28

const TRACK: int = 28

const PARTY: int = 29

const MEMBER_COUNT: int = 30

const FIRST_MEMBER: int = 31

const KIND_NONE: int = 0

const KIND_MOVE: int = 1

const KIND_FORMATION: int = 2

const KIND_FOLLOW: int = 3

const KIND_FLEE: int = 4

const KIND_CHASE: int = 5

const KIND_PATH: int = 6

const KIND_WANDER: int = 7

const KIND_VELOCITY: int = 8

const PATH_ONE_WAY: int = 0

const PATH_REPEAT: int = 1

const PATH_BOTH_WAYS: int = 2

const PATH_BOTH_WAYS_LEFT: int = 3

const FORMATION_LINE: int = 0

const FORMATION_COLUMN: int = 1

const FORMATION_WEDGE: int = 2

const AREA_BOX: int = 0

const AREA_ROUND: int = 1

## Limits on what a call may give, which keep all arithmetic finite.
const FARTHEST: float = 1000000.0

const MOST_TRACK_POINTS: int = 8192
