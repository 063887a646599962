from unittest.mock import patch

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager


@pytest.fixture(autouse=True)
def no_search_for_components():
    """Each AppTest would read every installed package's metadata. The app registers its one component."""
    with patch.object(BidiComponentManager, "discover_and_register_components"):
        yield
