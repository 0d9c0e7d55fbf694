# Built from src/core/route/traveller.ts. Edit the source and run "npm run build".
@tool
## What routes keep for each agent: offsets into the `words` and `tags` of _Travellers.
extends RefCounted


## The point that it heads for, unless it goes straight to its goal.
const WAY_X: int = 0

const WAY_Z: int = 1

## The line to that point when it was chosen, divided by its squared length.
const HEAD_X: int = 2

const HEAD_Z: int = 3

## About how far the goal is from that point.
const REST: int = 4

## The goal that it was given, which it may not be able to reach.
const WISH_X: int = 5

const WISH_Y: int = 6

const WISH_Z: int = 7

## How far its goal has moved since its path was searched.
const DRIFT: int = 8

const WORD_COUNT: int = 9

const STATE: int = 0

## In how many steps it plans again.
const TIMER: int = 1

const GOAL_CELL: int = 2

## 1 if its goal is only the nearest point to its wish.
const IS_CUT_OFF: int = 3

## Its flow field, or 0.
const FIELD: int = 4

## 1 if it follows a path of its own.
const HAS_PATH: int = 5

## How many more plans it makes before a jam has it search again.
const PATIENCE: int = 6

## Its place in the queue for a search, or 0.
const TICKET: int = 7

## The slot of the shared goal that it was sent by, or 0.
const SHARED_GOAL: int = 8

## Its path's first waypoint, and the one that it goes to. After the last comes the goal.
const FIRST_WAYPOINT: int = 9

const NEXT_WAYPOINT: int = 10

## Its neighbours in the list of its field's users.
const NEXT_USER: int = 11

const PREVIOUS_USER: int = 12

const TAG_COUNT: int = 13

const STATE_NO_GOAL: int = 0

## It has no way to go yet.
const STATE_WAITING: int = 1

const STATE_HEADING: int = 2

const STATE_STRAIGHT: int = 3

const ASKS_ROUTE: int = 256

## Its field does not reach as far as where it is.
const ASKS_REACH: int = 512
