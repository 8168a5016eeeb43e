#!/usr/bin/env node
import { bundleFor, compileBundle } from "../io/bundle.js";

compileBundle(__dirname, bundleFor(process.argv[2])).runInThisContext()(require, __dirname);
