# Built from src/core/agents/agent.ts. Edit the source and run "npm run build".
@tool
## The offsets of an agent: an instance as the navigator knows it. All is in global space.
extends RefCounted


## An agent is an address in both `words` and `tags`. The one at NONE is all zeros.
const NONE: int = 0

const SIZE_SHIFT: int = 4

const SIZE: int = 16

const X: int = 0

const Y: int = 1

const Z: int = 2

const RADIUS: int = 3

const VX: int = 4

const VZ: int = 5

## Where its front points, as a unit vector.
const FACE_X: int = 6

const FACE_Z: int = 7

const MASS: int = 8

## How fast it goes when nobody is in its way.
const SPEED: int = 9

## The velocity from impulses, which dies away.
const PUSH_X: int = 10

const PUSH_Z: int = 11

const GOAL_X: int = 12

const GOAL_Y: int = 13

const GOAL_Z: int = 14

## Its party's, and more if it is wider than the rest.
const HEIGHT: int = 15

const PARTY: int = 0

const ID: int = 1

## The party and the id in one number. Unlike an address, it does not depend on what happened before.
const KEY: int = 2

## The cell of the ground that it stands on, or -1 on the plane.
const CELL: int = 3

const MODE: int = 4

const GROUPS: int = 5

## How many steps it has been awake for, in all.
const AGE: int = 6

## How many steps in a row it has made little headway.
const STUCK: int = 7

## The agent that stood in its way in the last step, or NONE.
const TOUCHED: int = 8

## How many steps in a row it has been settled and still.
const CALM: int = 9

## How many neighbours it had. With few, it looks further ahead.
const CROWDING: int = 10

## What it wants from the serial end of this step.
const ASKS: int = 11

## While it rests: its bucket plus one, and its neighbours in that bucket's list.
const BUCKET: int = 12

const NEXT_RESTING: int = 13

const PREVIOUS_RESTING: int = 14

## How much it, or those before it, are blocked by people who go the other way: from 0 to FULL_CONFLICT.
const CONFLICT: int = 15

const FULL_CONFLICT: float = 1000.0

## Removed, hidden or dead: it is not moved, and does not block.
const MODE_ABSENT: int = 0

const MODE_ACTIVE: int = 1

## It stands and blocks, and keeps its order for later.
const MODE_HELD: int = 2

## Orders and routes each give a meaning to their own eight bits.
const ASKS_OF_ORDERS: int = 255

const ASKS_OF_ROUTES: int = 65280

const KEY_SHIFT: int = 21

## Counts of steps in a row stop here.
const MOST_STEPS: int = 1000000

const AGE_MASK: int = 1073741823
