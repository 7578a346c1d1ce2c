/** What a goflow run settles before its first step: options, agents, models and inputs. */
@NullMarked
package dev.flowsight.runner.goflow.plan;

import org.jspecify.annotations.NullMarked;
