// The subsetter's calls. On WebAssembly they are a module of their own, so that other programs do not load them.
import { addon, backend } from '../addon/addon.js';
import type { Subsetting } from '../addon/calls/subset.js';
import { connect, type Module } from '../addon/module.js';
import { loadSubsetModule } from '../host/subset-module.js';

export const subsetter = connect(backend === 'wasm' ? loadSubsetModule() : addon) as Module & Subsetting;
