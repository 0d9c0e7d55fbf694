# Built from src/core/graph/graph_words.ts. Edit the source and run "npm run build".
@tool
## The offsets in an instance's words for the graph. Saved crowd state holds them. A clock is followed by its rate.
extends RefCounted


const SEEK: int = 0

const OFFSET: int = 1

const ID: int = 2

const NO_SEEK: float = -1.0

const RESET: float = 0.0

const LEAST_SEEK: float = 0.000000001

const CLIP_RATE: int = 1

const CLIP_LENGTH: int = 2

const CLIP_LOOP_MODE: int = 3

const SPACE_LEAD: int = 1

const SHOT_ACTIVE: int = 1

const SHOT_HOLDING: int = 2

const SHOT_FADED: int = 3

const SHOT_COUNTDOWN: int = 5

const SELECTOR_IS_AUTOMATIC: int = 1

const SELECTOR_CURRENT: int = 2

const SELECTOR_PREVIOUS: int = 3

const SELECTOR_PREVIOUS_ROLE: int = 4

const SELECTOR_FADED: int = 5

const TRAVEL: int = 0

const TRAVEL_KEEPS_TIME: int = 1

const START: int = 2

const START_KEEPS_TIME: int = 3

const CURRENT: int = 4

const PREVIOUS: int = 5

const LINK: int = 6

const MUST_RESET: int = 7

const GOAL: int = 8

const ORIGIN: int = 9

const STEPS: int = 10

const MACHINE_FADED: int = 11
