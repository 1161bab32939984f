import pytest

from tests.workflow.project import Project


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """A whole run, in a folder whose name needs quoting. Tests leave it as it is."""
    project = Project.create(tmp_path_factory.mktemp("pipeline") / "user's runs")
    project.output = project.run()
    return project


@pytest.fixture
def project(finished, tmp_path):
    """A copy of the finished run."""
    return finished.copy(tmp_path / "user's runs")
