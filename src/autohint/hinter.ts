// ttfautohint's calls. In a browser they are a module of their own, so that other pages do not download them.
import { addon } from '../addon/addon.js';
import type { Autohinting } from '../addon/calls/autohint.js';
import { connect, type Module } from '../addon/module.js';
import { loadOwnModule } from '../host/own-module.js';

export const hinter = connect(loadOwnModule() ?? addon) as Module & Autohinting;
