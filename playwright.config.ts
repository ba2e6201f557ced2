import { defineConfig } from '@playwright/test';
import { etcs } from 'playwright-etcs';

export default defineConfig(etcs());
