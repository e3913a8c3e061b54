// A page has a name, a title() and a draw(fields, state) that runs at each refresh.
// It may have a form(fields, state), which is drawn once, and a count(state) for the menu.

import approvals from './page-approvals.js';
import breaches from './page-breaches.js';
import cash from './page-cash.js';
import controls from './page-controls.js';
import decisions from './page-decisions.js';
import latency from './page-latency.js';
import limit from './page-limit.js';
import limits from './page-limits.js';
import overview from './page-overview.js';
import ticket from './page-ticket.js';

export const MENU = [overview, limits, decisions, ticket, approvals, breaches, cash, controls, latency];

export const pageNamed = (name) => [...MENU, limit].find((page) => page.name === name) ?? overview;
